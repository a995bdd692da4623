"""NLTK's tgrep. Usage: tgrep_peer.py TREEBANK PATTERN...; prints each pattern's count and CPU seconds as JSON."""
import json
import sys
import time

from nltk import ParentedTree, tgrep

with open(sys.argv[1], encoding="utf8") as file:
    trees = [ParentedTree.fromstring(text) for text in file.read().split("\n\n") if text.strip()]


def search(pattern):
    start = time.process_time()
    count = sum(map(len, tgrep.tgrep_positions(pattern, trees)))
    return {"count": count, "seconds": time.process_time() - start}


print(json.dumps([search(pattern) for pattern in sys.argv[2:]]))
