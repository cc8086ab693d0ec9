from statistics import fmean

from npp_core.experiments.transition import threshold_bits, transition_samples
from npp_core.model.control import RunControl


def test_perfect_splits_vanish_and_effort_rises_near_the_threshold():
    samples, middle = list(transition_samples(16, 40, 1, RunControl())), threshold_bits(16)
    easy = [each for each in samples if each.bits <= middle - 4]
    near = [each for each in samples if abs(each.bits - middle) <= 1]
    hard = [each for each in samples if each.bits >= middle + 5]
    shares = [fmean(each.perfect for each in group) for group in (easy, near, hard)]
    assert shares[0] > 0.95 > shares[1] > 0.3 > 0.1 > shares[2]
    assert fmean(each.nodes for each in hard) > 5 * fmean(each.nodes for each in easy)
