import multiprocessing
import os
import sys

import pytest

from zhubi.cache import SentenceCache
from zhubi.cli import run
from zhubi.cli.workers import Batch, Workers
from zhubi.engine import Proofreader
from zhubi.settings import Settings

BOOK = "".join(f"第{n}天，他先按装软件，既使下雨也不停。\n\n" for n in range(700))


def test_the_output_is_the_same_for_any_number_of_processes(project):
    project.write("a.md", BOOK)
    project.write("b.md", "他們下週要去澎湖渡假。")
    one, two = (project.spawn("check", "--no-cache", f"--jobs={jobs}") for jobs in (1, 2))
    assert (one.stdout, one.stderr) == (two.stdout, two.stderr)
    assert one.stdout.count(b"[user/correction]") == 1401


def test_small_files_share_batches_and_one_process(project, monkeypatch):
    batches, flag = [], Proofreader.flag
    monkeypatch.setattr(Proofreader, "flag", lambda *a: batches.append(a[1]) or flag(*a))
    monkeypatch.setattr(Workers, "hire", None)
    for number in range(40):
        project.write(f"{number}.md", f"第{number}天，他先按装软件。大家都来了。")
    assert len(project.places("--jobs=4")) == 40
    assert [len(batch) for batch in batches] == [41]


def test_a_run_in_many_waves_finds_the_same(project, monkeypatch):
    for number in range(9):
        project.write(f"{number}.md", f"第{number}天先按装。既使下雨。")
    whole = project.report("--no-cache")
    monkeypatch.setattr(run, "_WAVE_BYTES", 70)
    monkeypatch.setattr(SentenceCache.missing, "__defaults__", (3,))
    assert project.report("--no-cache") == whole


@pytest.mark.skipif(sys.platform != "linux", reason="the stand-in reaches only a forked helper")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("helper_dies", [False, True])
def test_a_helper_takes_batches_and_its_death_loses_none(monkeypatch, helper_dies):
    parent, helped = os.getpid(), multiprocessing.Event()

    def flag(self, sentences, locale):
        if os.getpid() == parent:
            assert helped.wait(60)
        elif sentences[0].isdigit():
            helped.set()
            if helper_dies:
                os._exit(1)
        return [os.getpid()]

    monkeypatch.setattr(Proofreader, "flag", flag)
    batches = [Batch(Settings(), "zh-CN", [str(number)]) for number in range(6)]
    workers = Workers()
    workers.hire(1, Settings())
    done = {batch.sentences[0]: by for batch, (by,) in workers.run(batches, Proofreader)}
    workers.dismiss()
    assert sorted(done) == list("012345")
    assert (set(done.values()) == {parent}) == helper_dies
