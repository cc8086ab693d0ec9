"""`npp`, with random delays before a page is drawn and in the middle of it."""

import random
import sys
import time

from npp_core.cli import main
from pages.common.frame import page

DELAYS = (0, 0, 0, 0.02, 0.1, 0.3)


def delayed(function):
    def after_a_delay(*arguments):
        time.sleep(random.choice(DELAYS))
        return function(*arguments)

    return after_a_delay


if __name__ == "__main__":
    page._draw, page.notices = delayed(page._draw), delayed(page.notices)
    sys.exit(main(sys.argv[1:]))
