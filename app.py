"""MTJD Planner. Start it with `streamlit run app.py`."""

from mtjd_core.ui.shell import run_app

if __name__ == "__main__":
    run_app()
