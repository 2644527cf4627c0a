"""The shell solver: model, element, material, assembly, path following and buckling."""

# Raise this with any change that moves results, so that stored analyses are not reused.
SOLVER_VERSION = "3"
