"""Plotly figures that stand still. Each is a function from data to a figure."""
