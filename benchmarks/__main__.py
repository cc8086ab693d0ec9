"""`make bench`: the searches, their scaling, the hard cases, and KK beside other packages."""

from benchmarks import cliffs, peers, scaling, searches

for benchmark in (searches, scaling, cliffs, peers):
    print(f"\n{benchmark.__doc__}")
    benchmark.main()
