"""The course's assignment in plain Python, as a student would write it, for timing `npp check`."""

import heapq
import math
import random
import sys
from pathlib import Path

ITERATIONS = 25_000


def karmarkar_karp(numbers):
    heap = [-number for number in numbers]
    heapq.heapify(heap)
    while len(heap) > 1:
        heapq.heappush(heap, heapq.heappop(heap) - heapq.heappop(heap))
    return -heap[0]


class Sequence:
    def __init__(self, numbers):
        self.numbers = numbers

    def random(self):
        return [random.choice((-1, 1)) for _ in self.numbers]

    def neighbour(self, signs):
        moved = signs.copy()
        for at in random.sample(range(len(signs)), random.randint(1, 2)):
            moved[at] = -moved[at]
        return moved

    def residue(self, signs):
        return abs(sum(sign * number for sign, number in zip(signs, self.numbers, strict=True)))


class Prepartition(Sequence):
    def random(self):
        return [random.randrange(len(self.numbers)) for _ in self.numbers]

    def neighbour(self, labels):
        moved = labels.copy()
        moved[random.randrange(len(labels))] = random.randrange(len(labels))
        return moved

    def residue(self, labels):
        sums = [0] * len(labels)
        for label, number in zip(labels, self.numbers, strict=True):
            sums[label] += number
        return karmarkar_karp(sums)


def search(form, method):
    """Like many students' programs, this computes the same residues again and again."""
    best = current = form.random()
    for i in range(ITERATIONS):
        candidate = form.random() if method == 1 else form.neighbour(current)
        rise = form.residue(candidate) - form.residue(current)
        temperature = 1e10 * 0.8 ** (i // 300)
        if rise < 0 or (method == 3 and random.random() < math.exp(-rise / temperature)):
            current = candidate
        if method != 3 or form.residue(current) < form.residue(best):
            best = current
    return form.residue(best)


if __name__ == "__main__":
    code = int(sys.argv[2])
    numbers = [int(line) for line in Path(sys.argv[3]).read_text().split()]
    form = Prepartition(numbers) if code > 10 else Sequence(numbers)
    print(search(form, code % 10) if code else karmarkar_karp(numbers))
