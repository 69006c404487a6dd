"""Where batches are judged: in this process, in several jobs, or on a Dask cluster."""
