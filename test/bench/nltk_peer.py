"""NLTK on the same input. Usage: nltk_peer.py TASK FILE...; prints one JSON object. Times are CPU seconds."""
import json
import math
import random
import resource
import sys
import time

import nltk


def timed(work):
    start = time.process_time()
    result = work()
    return result, time.process_time() - start


def read(path):
    with open(path, encoding="utf8") as file:
        return file.read()


def tagged(path):
    return [[tuple(token.rsplit("/", 1)) for token in line.split(" ")] for line in read(path).split("\n") if line]


def megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def tagger(train, dev):
    corpus, reading = timed(lambda: tagged(train))
    model, training = timed(lambda: nltk.HiddenMarkovModelTagger.train(corpus))
    sentences = [[word for word, _ in sentence] for sentence in tagged(dev)[:200]]
    for sentence in sentences:
        model.tag(sentence)
    _, tagging = timed(lambda: [model.tag(sentence) for sentence in sentences])
    speed = sum(map(len, sentences)) / tagging
    return {"reading": reading, "training": training, "tokensPerSecond": speed, "megabytes": megabytes()}


def perceptron(train, dev):
    random.seed(1)
    model, corpus, gold = nltk.PerceptronTagger(load=False), tagged(train), tagged(dev)
    _, training = timed(lambda: model.train(corpus))
    guessed, tagging = timed(lambda: [model.tag([word for word, _ in sentence]) for sentence in gold])
    right = [guess == token for pair in zip(guessed, gold) for guess, token in zip(*pair)]
    accuracy = 100 * sum(right) / len(right)
    return {"training": training, "tokensPerSecond": len(right) / tagging, "accuracy": accuracy, "megabytes": megabytes()}


def treebank(train):
    trees, reading = timed(lambda: [nltk.Tree.fromstring(text) for text in read(train).split("\n\n") if text.strip()])
    nltk.induce_pcfg(nltk.Nonterminal("ROOT"), [rule for tree in trees for rule in tree.productions()])
    return {"reading": reading, "megabytes": megabytes()}


def collocations(path):
    def best(finder_class, measures):
        finder = finder_class.from_documents([word for word, _ in sentence] for sentence in tagged(path))
        finder.apply_freq_filter(3)
        return finder.nbest(measures.likelihood_ratio, 20)

    return {
        "pairs": timed(lambda: best(nltk.BigramCollocationFinder, nltk.BigramAssocMeasures))[1],
        "triples": timed(lambda: best(nltk.TrigramCollocationFinder, nltk.TrigramAssocMeasures))[1],
    }


def load_grammar(path):
    data = json.loads(read(path))
    symbols = [nltk.Nonterminal(name) for name in data["symbols"]]
    rules = [
        nltk.ProbabilisticProduction(
            symbols[rule["left"]],
            [symbols[item] if item >= 0 else data["words"][~item] for item in rule["right"]],
            prob=rule["probability"],
        )
        for rule in data["rules"]
    ]
    return nltk.PCFG(symbols[data["start"]], rules)


def grammar(path):
    return {"seconds": timed(lambda: nltk.PCFG.fromstring(read(path)))[1]}


def parser(path, sentence):
    viterbi = nltk.ViterbiParser(load_grammar(path))
    [tree], seconds = timed(lambda: list(viterbi.parse(sentence.split(" "))))
    return {"seconds": seconds, "log10": math.log10(tree.prob())}


print(json.dumps({task.__name__: task for task in (tagger, perceptron, treebank, collocations, grammar, parser)}[sys.argv[1]](*sys.argv[2:])))
