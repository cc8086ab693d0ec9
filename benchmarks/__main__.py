"""`make bench`: the searches, their scaling, and KK beside other packages."""

from benchmarks import peers, scaling, searches

for benchmark in (searches, scaling, peers):
    print(f"\n{benchmark.__doc__}")
    benchmark.main()
