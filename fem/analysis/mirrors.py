"""The planes in which a loaded structure is its own mirror image, found from its model."""

import numpy as np
from scipy.spatial import KDTree

from fem.model import Model
from fem.results import Snapshot
from meshes.mesh import Floats, Indices

_SAME_PLACE, _SAME_VALUE, _SAME_SHAPE = 1e-7, 1e-5, 0.02


class Mirrors:
    """An imperfection and its mirror image give the same strength, so one of them is enough."""

    def __init__(self, model: Model, linear: Snapshot) -> None:
        mesh = model.mesh
        self._nodes = mesh.shell_nodes()
        self._images: list[tuple[Indices, Floats]] = []
        points, centres = mesh.points[self._nodes], mesh.centres()
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        fields: list[np.ndarray] = [linear.von_mises, model.thicknesses()]
        if model.material_index is not None:
            fields.append(model.material_index)
        if model.residual_stress is not None:
            fields.append(model.residual_stress.stress)
        moved = linear.displacement[self._nodes, :3]
        # A constant load could hide, in the sum, that the growing one is not symmetric.
        for signs in () if model.preload else 1 - 2 * np.eye(3):
            node, element = (_images(each - middle, signs) for each in (points, centres))
            if node is None or element is None:
                continue
            # The supports may let the image shift as a whole.
            bends_alike = _is_small(np.ptp(signs * moved[node] - moved, axis=0), moved)
            if bends_alike and all(_is_small(field[element] - field, field) for field in fields):
                self._images.append((node, signs))

    def are_alike(self, one: Floats, other: Floats) -> bool:
        """Whether two whole imperfections are the same, or each other's image."""
        target, images = other[self._nodes, :3], [one[self._nodes, :3]]
        for node, signs in self._images:
            images += [signs * image[node] for image in images]
        allowed = _SAME_SHAPE * np.abs(target).max()
        return any(np.abs(image - target).max() <= allowed for image in images)


def _is_small(difference: np.ndarray, values: np.ndarray) -> bool:
    return bool(np.abs(difference).max() <= _SAME_VALUE * np.abs(values).max())


def _images(points: Floats, signs: Floats) -> Indices | None:
    distance, nearest = KDTree(points).query(signs * points)
    return nearest if distance.max() <= _SAME_PLACE * np.ptp(points) else None
