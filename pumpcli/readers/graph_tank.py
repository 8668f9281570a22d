from pumpcli.readers.graph.tank import STORAGE_FIELDS, make_storage

__all__ = ["STORAGE_FIELDS", "make_storage"]
