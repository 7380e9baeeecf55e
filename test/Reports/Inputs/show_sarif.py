"""Prints a SARIF log as a viewer would find it, with the text that each region covers.

usage: show_sarif.py LOG
"""
import json
import sys
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urljoin, urlparse


def covered(run: Any, artifact: Any, region: Any) -> str:
    base = run["originalUriBaseIds"][artifact["uriBaseId"]]["uri"] if "uriBaseId" in artifact else ""
    data = Path(unquote(urlparse(urljoin(base, artifact["uri"])).path)).read_bytes()
    raw = data.removeprefix(b"\xef\xbb\xbf").splitlines()[region["startLine"] - 1]
    try:
        line = raw.decode()
    except UnicodeDecodeError:
        line = raw.decode("latin-1")
    assert run["columnKind"] == "utf16CodeUnits"
    end = 2 * region["endColumn"] - 2 if region["endLine"] == region["startLine"] else None
    text = line.encode("utf-16-le")[2 * region["startColumn"] - 2:end].decode("utf-16-le")
    return f"{artifact['uri']}:{region['startLine']} <{text}>"


def place(run: Any, location: Any) -> str:
    physical = location["physicalLocation"]
    return covered(run, physical["artifactLocation"], physical["region"])


def show_result(run: Any, result: Any) -> None:
    rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
    assert rule["id"] == result["ruleId"]
    print(result["level"], rule["id"], place(run, result["locations"][0]), result["message"]["text"])
    print("  help", rule["help"]["text"])
    print("  fingerprint", *result["partialFingerprints"].values())
    for flow in result.get("codeFlows", []):
        for step in flow["threadFlows"][0]["locations"]:
            print("  step", place(run, step["location"]), step["location"]["message"]["text"])
    for fix in result.get("fixes", []):
        for change in fix["artifactChanges"]:
            for edit in change["replacements"]:
                print("  fix", covered(run, change["artifactLocation"], edit["deletedRegion"]),
                      *edit["insertedContent"]["text"].split())


def main() -> None:
    run, = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))["runs"]
    for result in run["results"]:
        show_result(run, result)
    invocation, = run["invocations"]
    print("successful", invocation["executionSuccessful"])
    for notice in invocation["toolExecutionNotifications"]:
        print("notification", notice["level"], notice["message"]["text"])


if __name__ == "__main__":
    main()
