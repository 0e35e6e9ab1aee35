"""Speed and memory beside the peers: `python -m benchmarks`. Each row first checks that the answers agree."""
