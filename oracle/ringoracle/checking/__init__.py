"""A run of `check`. It makes four promises.

1. The release, the options and the seed decide which cases a run plans. The clock never does,
   except under `--time`. See `plan`.
2. Each planned case ends in exactly one verdict, or is counted as not run, with the reason. See
   `batch_runner`.
3. A case that gets no answer in time is a `timeout`, at any size. Once a hang of a routine has been
   waited out in full, its later cases may get a shorter wait. While the run is still green, an
   input that a known-failures file records as answered always gets the whole timeout. See
   `waiting`.
4. The number of jobs, the shards, Dask and the choice of reports change no verdict, except where a
   wait was shortened. See `executors`.

Data flows one way. The plan names batches, an executor turns each into a tally, and `run` emits the
tallies as events, with a diagnosis of each new kind of failure. A known-failures file adds its
inputs to the plan, and is a filter on verdicts.
"""
