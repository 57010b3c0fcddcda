from marker.wording import counted, listed


def test_only_a_count_of_one_is_singular():
    assert [counted(n, "mark") for n in (0, 1, 1200)] == ["0 marks", "1 mark", "1,200 marks"]


def test_a_list_has_and_before_its_last_word():
    assert [listed(iter("ABC"[:n])) for n in range(4)] == ["", "A", "A and B", "A, B and C"]
