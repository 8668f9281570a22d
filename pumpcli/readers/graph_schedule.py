from pumpcli.readers.graph.schedule import station_schedule

__all__ = ["station_schedule"]
