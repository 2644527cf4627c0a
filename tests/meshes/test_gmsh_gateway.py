import builtins
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from meshes.gmsh_gateway import current_mesh, gmsh_session
from meshes.mesh import MeshError


def plate():
    with gmsh_session() as gmsh:
        surface = gmsh.model.occ.addRectangle(0, 0, 0, 200, 100)
        gmsh.model.occ.synchronize()
        gmsh.model.addPhysicalGroup(2, [surface], name="plate")
        gmsh.model.addPhysicalGroup(1, [1], name="edge")
        gmsh.model.addPhysicalGroup(0, [3], name="corner")
        gmsh.model.mesh.setTransfiniteAutomatic()
        gmsh.model.mesh.generate(2)
        return current_mesh(gmsh)


def test_a_model_becomes_a_mesh_with_its_groups_in_any_thread(gmsh_library):
    with ThreadPoolExecutor(2) as pool:
        mesh, again = pool.map(lambda _: plate(), range(2))
    assert np.array_equal(mesh.points, again.points)
    assert not len(mesh.triangles)
    assert mesh.areas()[mesh.groups["plate"].elements].sum() == pytest.approx(20000)
    assert np.array_equal(mesh.groups["edge"].nodes, np.flatnonzero(mesh.points[:, 1] == 0))
    assert mesh.points[mesh.groups["corner"].nodes].tolist() == [[200, 100, 0]]


def test_a_failure_of_gmsh_is_a_message_and_leaves_it_usable(gmsh_library):
    with pytest.raises(MeshError, match="gmsh failed"), gmsh_session() as gmsh:
        gmsh.model.occ.addLine(1, 2)
    assert plate().element_count


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_signals_work_after_gmsh(gmsh_library):
    code = """
import os, signal, time
from meshes.gmsh_gateway import gmsh_session
signal.signal(signal.SIGINT, signal.default_int_handler)
with gmsh_session():
    pass
reader, writer = os.pipe()
os.close(reader)
try:
    os.write(writer, b"x")
except BrokenPipeError:
    print("pipe")
try:
    signal.raise_signal(signal.SIGINT)
    time.sleep(1)
except KeyboardInterrupt:
    print("interrupt")
"""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert run.stdout.split() == ["pipe", "interrupt"]


@pytest.mark.parametrize(
    ("error", "advice"), [(OSError("libGLU.so.1"), "libglu1-mesa"), (ImportError(), "pip install")]
)
def test_a_missing_gmsh_says_what_to_install(monkeypatch, error, advice):
    original = builtins.__import__

    def without_gmsh(name, *args, **kwargs):
        if name == "gmsh":
            raise error
        return original(name, *args, **kwargs)

    monkeypatch.setattr(builtins, "__import__", without_gmsh)
    with pytest.raises(MeshError, match=advice), gmsh_session():
        pass
