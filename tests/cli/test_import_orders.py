from tests.support import CASES, rows_of


def test_import_prints_the_canonical_form(mtjd):
    status, out, notes = mtjd("import", CASES / "files" / "european-excel.csv")
    assert (status, out) == (0, (CASES / "files" / "clean.csv").read_text(encoding="utf-8"))
    assert "total" in notes.lower()


def test_import_takes_the_depot_and_the_stop_time_from_the_scenario(mtjd, tmp_path):
    (tmp_path / "o.csv").write_text("Customer,Lat,Lon,Kg,Product\nA,4.6,-74,3,Dry\nA,4.6,-74,2,Frozen\n")
    _, out, _ = mtjd("import", tmp_path / "o.csv", "--scenario", CASES / "formats" / "scenario-1" / "scenario.toml")
    assert out.splitlines()[1:] == ["depot,4.7,-74.1,0,0,0,06:00,26:00,0", "A,4.6,-74,2,0,3,,,12"]


def test_generated_days_are_chosen_by_date(mtjd, tmp_path):
    mtjd("generate", "--customers", 4, "--days", 2, "--city", "10,20", "--out", tmp_path / "o.csv")
    status, _, error = mtjd("import", tmp_path / "o.csv")
    assert (status, "2026-01-05, 2026-01-06" in error) == (2, True)
    assert len(rows_of(mtjd("import", tmp_path / "o.csv", "--day", "2026-01-06")[1])) == 5
