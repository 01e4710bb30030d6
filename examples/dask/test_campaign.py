"""The driver on a local cluster, with a worker killed while it runs a shard.

LOZENGE names the binary.
"""

import json
import os
import signal
import subprocess
import threading
import time

import campaign
from distributed import Client, LocalCluster

FLAGS = ["--in-process", "--seed", "7", "--count", "6000"]


def kill_a_busy_worker(client, killed):
    pids = client.run(os.getpid)
    deadline = time.monotonic() + 60
    while not killed and time.monotonic() < deadline:
        for worker, tasks in client.processing().items():
            if tasks and not killed:
                os.kill(pids[worker], signal.SIGKILL)
                killed.append(worker)
        time.sleep(0.01)


def test_a_killed_worker_loses_nothing(tmp_path):
    lozenge = os.environ["LOZENGE"]
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        Client(cluster) as client,
    ):
        killed = []
        killer = threading.Thread(target=kill_a_busy_worker, args=(client, killed))
        killer.start()
        assert campaign.run_campaign(client, lozenge, FLAGS, 6, tmp_path / "sharded") == 0
        killer.join()
        assert killed and killed[0] not in client.nthreads()

    subprocess.run([lozenge, "fuzz", *FLAGS, "--out", tmp_path / "whole"], check=True)
    sharded, whole = (
        json.loads((tmp_path / name / "campaign.json").read_text())["tally"]
        for name in ("sharded", "whole")
    )
    assert sharded == whole and whole["programs"] == 6000
