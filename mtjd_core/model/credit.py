"""The credit that goes with lines that follow the roads."""

ROADS_CREDIT = "Roads © OpenStreetMap contributors"
ROADS_LICENCE = "ODbL, https://www.openstreetmap.org/copyright"
