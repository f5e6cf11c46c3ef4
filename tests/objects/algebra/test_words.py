import pytest

from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.words import Word, pack_bits, unpack_bits
from codelemma._core.objects.base.errors import Undefined


def test_arithmetic_goes_symbol_by_symbol():
    u, v = Word.of(field(4), [0, 1, 2, 3]), Word.of(field(4), [2, 1, 3, 3])
    assert [str(w) for w in (u + v, u - v, field(4).root * u, u * 2)] == [
        "2010",
        "2010",
        "0231",
        "0000",
    ]
    assert (u.weight, u.support, u.distance(v), u.dot(v).value) == (3, (2, 3, 4), 2, 2)
    assert str(-Word.of(alphabet(12), [1, 0, 7])) == "(11, 0, 5)"


def test_words_of_different_spaces_do_not_mix():
    word = Word.zero(field(2), 3)
    for other in (Word.zero(field(2), 2), Word.zero(field(3), 3)):
        assert word != other
        for operation in (word.distance, word.dot, word.__add__):
            with pytest.raises(Undefined, match="differ"):
                operation(other)


@pytest.mark.parametrize(("bits", "packed"), [((), 0), ((0, 0), 0), ((0, 1, 1, 0), 6)])
def test_packing_keeps_leading_zeros(bits, packed):
    assert pack_bits(bits) == packed
    assert unpack_bits(packed, len(bits)) == bits
