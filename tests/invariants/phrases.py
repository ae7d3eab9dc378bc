"""Turns an invariant, with the phrases that docs/reports.md lists, into an OCaml condition."""
import re

LITERAL = r"""(?:"(?:[^"\\]|\\.)*"|(?<![\w'])'(?:[^'\\]|\\\d{3}|\\.)')"""

# The functions of `Is` are in prelude.ml.
RELATIONS = {"is a prefix of": "prefix", "is a suffix of": "suffix", "starts with": "starting",
             "ends with": "ending", "is a permutation of": "permutation",
             "has the same set of elements as": "same_set"}
NEGATIONS = {"is not a": "is a", "is not sorted": "is sorted", "does not start": "starts", "does not end": "ends",
             "does not match": "matches", "does not have": "has"}


def event(call, verb, then, otherwise):
    """`then` if the call does what the verb says."""
    if verb == "returns":
        return f"(match {call} with _ -> {then} | exception _ -> {otherwise})"
    if place := re.fullmatch(r"fails the assertion on line (\d+)(?:, column (\d+))?", verb):
        pattern = f"Assert_failure (_, {place[1]}, {place[2] or '_'})"
    elif place := re.fullmatch(r"raises (.*?) (?:at line|within) .*", verb):
        # An exception does not tell where it was raised, so this can only be type-checked.
        return f"Is.typed {event(call, 'raises ' + place[1], then, otherwise)}"
    else:
        pattern = verb.removeprefix("raises ").replace("an exception", "_").replace("Match_failure", "Match_failure _")
    return (f"(match {call} with _ -> {otherwise} | exception Stack_overflow -> raise Exit"
            f" | exception ({pattern}) -> {then} | exception _ -> {otherwise})")


VERB = r"returns|raises .*?|fails the assertion .*?"

# From the loosest phrase to the tightest. Brackets are hidden, so any match is at the top level.
RULES = [
    (r"(?:in one chain of calls, |for any \S+, )(.*)", lambda rest: flat(rest)),
    (r"whenever (.*?) is called, (.*)", lambda call, rest: f"Is.typed (ignore (fun () -> {call}); {flat(rest)})"),
    (r"((?:let .*? in|fun .*? ->) )(.*)", lambda opening, rest: f"{opening}{flat(rest)}"),
    (r"(match .*|function .*)", lambda whole: whole),
    (r"(.*?) may (raise|fail)( .*)", lambda call, verb, rest: event(call, f"{verb}s{rest}", "true", "true")),
    (rf"(.*?) never ({VERB})", lambda call, verb: event(call, verb, "false", "true")),
    (rf"(?!if )(.*?) ({VERB}) only if (.*)", lambda call, verb, rest: event(call, verb, f"({flat(rest)})", "true")),
    (r"if (.*?) then (.*?) else (.*)", lambda *parts: "if {} then {} else {}".format(*map(flat, parts))),
    (r"if (.*?) then (.*)", lambda condition, rest: f"not ({flat(condition)}) || ({flat(rest)})"),
    (r"(.*?) exactly when (.*)", lambda a, b: f"Bool.equal ({flat(a)}) ({flat(b)})"),
    (r"(.*?) and (.*)", lambda a, b: f"({flat(a)}) && ({flat(b)})"),
    (rf"(.*?) ({VERB})", lambda call, verb: event(call, verb, "true", "false")),
    (rf"(.*?) ({'|'.join(NEGATIONS)})(.*)", lambda a, verb, b: f"not ({flat(f'{a} {NEGATIONS[verb]}{b}')})"),
    (rf"(.*?) ({'|'.join(RELATIONS)}) (.*)", lambda a, verb, b: f"Is.{RELATIONS[verb]} (ITEMS ({a})) "
        + (f"({b})" if verb.endswith("with") else f"(ITEMS ({b}))")),
    (r"(.*?) has all the elements of (.*), counting repeats", lambda a, b: f"Is.subbag (ITEMS ({b})) (ITEMS ({a}))"),
    (r"every element of (.*?) is in (.*)", lambda a, b: f"Is.subset (ITEMS ({a})) (ITEMS ({b}))"),
    (r"(.*?) has the form (.*?) [@^] _ [@^] (.*)", lambda *parts: "Is.around " + " ".join(f"(ITEMS ({p}))" for p in parts)),
    (r"(.*?) is sorted in descending order", lambda a: f"Is.sorted (List.rev (ITEMS ({a})))"),
    (r"(.*?) is sorted", lambda a: f"Is.sorted (ITEMS ({a}))"),
    (r"(.*?) matches (.*)", lambda a, pattern: f"(match {a} with {pattern} -> true | _ -> false)"),
]


def flat(text):
    for pattern, rewrite in RULES:
        if parts := re.fullmatch(pattern, text):
            return rewrite(*parts.groups())
    return text


def readings(invariant):
    """The condition if its phrases speak of lists, and if they speak of strings."""
    hidden = []

    def hide(text):
        hidden.append(text)
        return f"\u00ab{len(hidden) - 1}\u00bb"

    text = re.sub(LITERAL, lambda literal: hide(literal[0]), invariant)
    count = 1
    while count:
        text, count = re.subn(r"([(\[{])([^()\[\]{}]*)([)\]}])",
                              lambda group: hide(group[1] + flat(group[2]) + group[3]), text)
    text = flat(text)
    while "\u00ab" in text:
        text = re.sub("\u00ab(\\d+)\u00bb", lambda number: hidden[int(number[1])], text)
    return [text.replace("ITEMS", items) for items in ("Fun.id", "Is.characters")]


def names_in(invariant):
    """The lower-case names in it, other than labels and members of modules."""
    code = re.sub(LITERAL, "0", readings(invariant)[0])
    code = re.sub(r"(?<=[{;] )\w+ =|(?<=\{)\w+ =", "", code)
    return sorted(set(re.findall(r"(?<![\w.'])(?:[a-z]|_\w)[\w']*", code)))
