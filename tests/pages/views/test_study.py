import npp_core as npp
from npp_core.files.links import STUDY_TABS
from npp_core.model.methods import SIX_SEARCHES
from tests.pages.visitor import Visitor


def test_the_published_experiment_is_the_default():
    visitor = Visitor("study")
    first, second, third = (table.value for table in visitor.app.table)
    assert first["Mean"][0] == f"{npp.run_study().residues['kk'].sum() // 50:,}"
    assert (first["Published mean"][0], second["Published"][0], third["Published"][0]) == (
        "292,029",
        "19 / 14 / 17",
        "37",
    )
    assert "George Zhang" in visitor.text
    assert visitor.figures[0]["layout"]["shapes"][0]["name"].startswith(("Optimum", "Lower bound"))
    assert visitor.set("Show", "claims").app.table[0].value["Verdict"][0] == "Holds"
    assert list(visitor.app.table[0].value["Verdict"][-2:]) == [
        "Mostly: 46 of 50",
        "Mostly: 48 of 50",
    ]
    assert len(visitor.set("Show", "starts").app.table[0].value) == 6


def test_the_csvs_are_under_every_tab():
    visitor = Visitor("study", trials=3, study_iterations=100)
    for tab in STUDY_TABS:
        assert visitor.set("Show", tab).widgets("Trials CSV") and visitor.widgets("Run times CSV")


def test_published_values_go_when_the_settings_differ():
    visitor = Visitor("study", trials=3, study_iterations=100)
    assert "Published mean" not in visitor.app.table[0].value
    assert "not the published study's searches" in visitor.text
    assert "Published mean" in visitor.click("Back to the published settings").app.table[0].value


def test_claims_and_tables_say_when_the_instances_are_not_the_studys():
    visitor = Visitor("study", trials=6, study_n=99, study_low="9.5e11")
    assert "99 numbers from 9.5×10¹¹ to 10¹²" in visitor.text
    assert "not the published study's instances" in visitor.text
    assert "Published mean" not in visitor.app.table[0].value
    assert visitor.set("Show", "claims").app.table[0].value["Verdict"][0] == "No, the reverse"
    assert any("not the published study's" in each.value for each in visitor.app.markdown)
    assert "not the published" not in visitor.click("Back to the published settings").text


def test_a_trial_opens_exactly_in_live_traces():
    settings = {
        "study_n": 20,
        "study_high": "2^70",
        "study_low": "2^69",
        "study_iterations": 200,
        "study_schedule": "custom",
    }
    visitor = Visitor("study", trials=3, study_tab="trials", t0=1e19, example="easy", **settings)
    row = visitor.app.dataframe[0].value.iloc[2]
    visitor.set("Trial", 3).click("Open in Live traces")
    results = visitor.jobs["traces"].value.results.values()
    assert [each.residue for each in results] == [
        int(row[f"{representation.capitalize()} {method.upper()}"])
        for representation, method in SIX_SEARCHES
    ]


def test_stopping_keeps_the_finished_trials():
    visitor = Visitor("study", wait=False, trials=10_000, study_seed=77, study_tab="trials")
    visitor.until(lambda: visitor.app.dataframe)
    assert "left" in visitor.app.get("progress")[0].proto.text
    visitor.click("Stop")
    assert f"Stopped with {len(visitor.app.dataframe[0].value):,} of 10,000 trials" in visitor.text


def test_a_students_results_stand_beside_the_reference_and_outlive_a_bad_file():
    own = npp.run_study(30, seed=9).residues[["kk", "sequence_sa", "sequence_rr"]]
    own.columns = ["KK", "SA", "PP *SA*"]
    visitor = Visitor("study", trials=30, study_tab="yours").upload("mine.csv", own.to_csv())
    verdicts = visitor.app.table[0].value["Yours is"].tolist()
    assert verdicts[:2] == ["Not clearly different"] * 2 and "times higher" in verdicts[2]
    assert "Prepartition SA: The residues are thousands of times higher" in visitor.text
    (figure,) = visitor.figures
    assert figure["layout"]["yaxis"]["ticktext"][:2] == ["KK, yours", "KK, reference"]
    visitor.upload("bad.csv", "KK,SA\n5,1\n7,oops")
    assert "bad.csv: Line 3 has 'oops'" in visitor.text and "mine.csv" in visitor.text
