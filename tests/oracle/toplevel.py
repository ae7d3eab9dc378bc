"""Asks the `ocaml` toplevel about phrases."""
import re
import subprocess
import sys

SETTINGS = "Format.set_margin 1000000;;\nFormat.set_max_indent 999999;;\n#print_depth 9999;;\n#print_length 999999;;\n"


def run(command, text=None):
    return subprocess.run(command, input=text, capture_output=True, encoding="latin-1", check=False)


def output_of(command, text=None):
    return run(command, text).stdout


def run_phrases(phrases):
    script = SETTINGS + "".join(phrase + ";;\n" for phrase in phrases)
    return run(["ocaml", "-noprompt", "-noinit", "-no-version", "-w", "-a", "-alert", "-all"], script)


def accepted(phrases):
    """The phrases that have no error. One with an error defines nothing for those after it."""
    marked = [part for phrase in phrases for part in ('"next phrase"', phrase)]
    answers = run_phrases(marked).stdout.split('= "next phrase"')[1:]
    assert len(answers) == len(phrases)
    return [phrase for phrase, answer in zip(phrases, answers) if "Error:" not in answer]


def ask_ocaml(phrases, cases):
    """The type of each helper and case, then the outcome of each case, as `evaluate` prints them."""
    done = run_phrases(phrases + [f"case{index} ()" for index in range(cases)])
    if "Fatal error" in done.stdout + done.stderr:
        return None
    answer = done.stdout
    if "Error:" in answer:
        sys.exit("ocaml rejects a generated program:\n" + answer[answer.index("Error:") - 500:][:1000])
    answer = re.sub(r'(Assert_failure|Match_failure)\s+\("[^)]*\)', r"\1", answer)
    answer = re.sub(r"\bStdlib\.(?=(Stack|Queue)\.Empty)", "", answer)
    answer = re.sub(r"[\x80-\xff]", lambda byte: f"\\{ord(byte[0]):03}", answer)
    answer = re.sub(r"\b(String|Char|Int|Bool)\.t\b", lambda alias: alias[1].lower(), answer)
    types = re.findall(r"^val ((?:helper|case)\w+ : .*) = <fun>$", answer, re.M)
    outcomes = re.findall(r"^- : [^=]* = (.*)$|^(Exception: .*)\.$", answer, re.M)
    return types + [value or exception for value, exception in outcomes[len(outcomes) - cases:]]
