"""What pyproject.toml cannot say: the data folders, and the optional C sweep of `hammer`."""

import sysconfig

from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

DATA = {"pumpcli.catalogs": "catalogs", "pumpcli.sample_projects": "sample_projects"}

# Without a compiler the build goes on, and the numpy sweep is used.
SWEEP = Extension(
    "pumpcli.solvers.surge._sweep",
    ["pumpcli/solvers/surge/_sweep.c"],
    optional=True,
    py_limited_api=True,
)
# The first three let the loops become vector code. The last keeps the rounding that numpy has.
FLAGS = ["-O3", "-fno-math-errno", "-fno-trapping-math", "-ffp-contract=off"]
# A free-threaded Python has no stable ABI.
STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")


class BuildSweep(build_ext):
    def build_extension(self, extension):
        if self.compiler.compiler_type != "msvc":
            extension.extra_compile_args = FLAGS
            extension.libraries = ["m"]
        super().build_extension(extension)


setup(
    packages=[*find_packages(include=["pumpcli*"]), *DATA],
    package_dir=DATA,
    package_data={
        "pumpcli": ["py.typed"],
        "pumpcli.output": ["*.html"],
        **{package: ["*.*", "*/*.*"] for package in DATA},
    },
    include_package_data=False,
    ext_modules=[SWEEP] if STABLE_ABI else [],
    cmdclass={"build_ext": BuildSweep},
    options={"bdist_wheel": {"py_limited_api": "cp311"}} if STABLE_ABI else {},
)
