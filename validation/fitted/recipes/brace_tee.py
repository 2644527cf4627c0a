"""FE-BRACE-1 for tees with their flange on the gusset."""

from validation.fitted import brace_samples

# The inverse strengths: m_1 if the flange yields in compression, m_2 if the web's tip in tension.
RECIPE = brace_samples.recipe(
    "tee",
    ranges=brace_samples.TEE_RANGES,
    steps=[
        "t_ratio = b_t/(leg_ratio*c_t)",
        "u = alpha*kappa",
        "m_1 = 1 + c_1*alpha + c_2*c_t**2*fy/E + c_3*lam**2",
        "m_2 = c_4*u**c_5 + c_6*lam*u**c_7 + c_8*lam**2",
        "K_u = 1/max(m_1, m_2)",
    ],
    start=(0.75, 0.04, 0.95, 0.27, 1.2, 0.76, 0.5, 0.9),
    rivals=("BRACE-5", "BRACE-10", "BRACE-13"),
    draws=(480, 280),
)
