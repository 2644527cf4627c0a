"""FE-BRACE-1 for angles: equal, and unequal on either leg."""

from validation.fitted import brace_samples

# m is the inverse strength of a short member, with a term for twisting, and s that of a long one.
RECIPE = brace_samples.recipe(
    "angle",
    ranges=brace_samples.ANGLE_RANGES,
    steps=[
        "w_t = max(b_t, c_t)",
        "R = c_t*sqrt(fy/E)",
        "u = alpha*kappa",
        "m = 1 + c_1*u**c_2*rho**c_3 + c_4*(lam*R)**c_5*leg_ratio**c_6*u**c_7",
        "s = lam**2*rho**c_8*R**c_9",
        "n = rho*R**c_10",
        "K_u = (m**n + s**n)**(-1/n)",
    ],
    start=(0.08, 1.6, 1.2, 1.3, 1.4, 0.4, 0.6, 1.1, 0.2, 0.3),
    rivals=("BRACE-4", "BRACE-10", "BRACE-13"),
    draws=(400, 200),
)
