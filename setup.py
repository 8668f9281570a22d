"""What pyproject.toml cannot say: the two data folders that install inside the package."""

from setuptools import find_packages, setup

DATA = {"pumpcli.catalogs": "catalogs", "pumpcli.sample_projects": "sample_projects"}

setup(
    packages=[*find_packages(include=["pumpcli*"]), *DATA],
    package_dir=DATA,
    package_data={
        "pumpcli": ["py.typed"],
        "pumpcli.output": ["*.html"],
        **{package: ["*.*", "*/*.*"] for package in DATA},
    },
    include_package_data=False,
)
