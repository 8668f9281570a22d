"""Impellers, displacement pumps, lifts and compressors, as pure functions of SI numbers."""
