from fst_pipe.memo import Memo


def test_a_memo_stays_within_its_capacity():
    squares = Memo(lambda n: n * n, capacity=3)
    assert [squares[n] for n in range(10)] == [n * n for n in range(10)]
    assert len(squares) <= 3
