"""The charts of a run: their numbers, their Plotly figures and what to notice in each."""
