"""A pipeline in other processes and in several threads."""

import pickle
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

from support import fingerprint, pipeline

from fst_pipe import Pipeline
from fst_pipe.engine.bundle import SHIPPED, Bundle

TEXTS = [
    f"Le {day} mai, M. Durand a vendu {day * 7} pommes de terre au {word}. Est-ce vrai ?"
    for day, word in enumerate(["marchè", "chateua", "voisin", "restaurent", "port"] * 4, 1)
]


def test_a_pickle_is_small_and_keeps_the_options():
    original = Pipeline.load("fr", threshold=0, without=["date"])
    original(TEXTS[0])
    data = pickle.dumps(original)
    assert len(data) < 150
    assert str(SHIPPED).encode() not in data
    assert pickle.loads(data)(TEXTS[1]) == original(TEXTS[1]) != pipeline()(TEXTS[1])


def test_a_process_loads_each_pickled_pipeline_once(french):
    assert pickle.loads(pickle.dumps(french)) is pickle.loads(pickle.dumps(french))


def test_a_bundle_of_ones_own_is_found_from_another_folder(french, tmp_path, monkeypatch):
    shutil.copytree(SHIPPED / "fr", tmp_path / "mine")
    monkeypatch.chdir(tmp_path)
    own = Pipeline.load(bundle="mine")
    monkeypatch.chdir("/")
    assert pickle.loads(pickle.dumps(own))(TEXTS[0]) == french(TEXTS[0])


def test_the_fingerprint_follows_the_options(french):
    assert fingerprint(french) == fingerprint(Pipeline.load("fr", without=[]))
    assert fingerprint(french) != fingerprint(pipeline(presplit=True))


def test_a_process_pool_takes_the_pipeline_as_its_function(french):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert list(pool.map(french, TEXTS[:3])) == list(map(french, TEXTS[:3]))


def test_forked_processes_load_grammars_at_the_same_time():
    bundle = Bundle.shipped("fr")
    sizes = {name: size["states"] for name, size in bundle.manifest["fsts"].items()}
    small = [name for name in sizes if sizes[name] < 1000]

    def load_all():
        for name in small * 20:
            assert len(list(bundle.fst(name).states())) == sizes[name]

    children = [get_context("fork").Process(target=load_all) for _ in range(3)]
    for child in children:
        child.start()
    for child in children:
        child.join()
    assert [child.exitcode for child in children] == [0, 0, 0]


def test_threads_share_a_cold_pipeline(french):
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            results = list(pool.map(Pipeline.load("fr"), TEXTS))
    finally:
        sys.setswitchinterval(interval)
    assert results == list(map(french, TEXTS))
