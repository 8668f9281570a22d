"""EPANET's `.inp` files, read as EPANET 2.3 reads them."""

from pumpcli.readers.inp.build import read_inp

__all__ = ["read_inp"]
