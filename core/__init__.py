"""Networks, spectra and strategies. Nothing here knows of Dash or Plotly."""
