"""Files in, model out: stations, tables, catalogs and EPANET networks."""
