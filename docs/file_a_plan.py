"""File a PJM efficiency plan from start to finish: python file_a_plan.py PLAN.json MEASURES.csv

MVPORTAL_URL is the portal's address, and MVPORTAL_TOKEN an officer's token with the scopes write and certify.
"""
# ruff: noqa: T201

import getpass
import json
import os
import sys
import time
import uuid
from pathlib import Path

import requests

API = os.environ["MVPORTAL_URL"].rstrip("/") + "/api/v1/"
session = requests.Session()
session.headers["Authorization"] = f"Bearer {os.environ['MVPORTAL_TOKEN']}"


def call(method, path, **options):
    response = session.request(method, API + path, headers={"Idempotency-Key": str(uuid.uuid4())}, **options)
    body = response.json()
    if not response.ok:
        sys.exit("\n".join(f"{e['field'] or e['where'] or path}: {e['message']}" for e in body["details"] or [body]))
    return body


plan, measures = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")), Path(sys.argv[2])
openings = [each["occasion"] for each in call("GET", "programmes/pjm-ee/kinds/initial-plan/openings/")["results"]]
if not (openings := [each for each in openings if plan.get("occasion") in (None, each["key"])]):
    sys.exit("There is no such auction that a plan can still be filed for.")
occasion, first = openings[-1]["key"], int(openings[-1]["year"][:4])
described = {"programme": "pjm-ee", "installation_period": f"{first - 1}/{first % 100:02}", **plan["resource"]}
resource = call("POST", "resources/", json=described)["id"]
about = {"programme": "pjm-ee", "kind": "initial-plan", "occasion": occasion, "title": plan["title"]}
here = "submissions/" + call("POST", "submissions/", json={**about, "resources": [resource]})["reference"]

for section in call("GET", f"{here}/sections/")["results"]:
    if answers := plan["sections"].get(section["key"]):
        call("PATCH", f"{here}/sections/{section['key']}/", json={"answers": answers, "version": section["version"]})

analysis = call("POST", f"{here}/analyses/", json={"method": "stipulated"})["id"]
with measures.open("rb") as file:
    call("POST", f"{here}/files/", data={"analysis": analysis, "slot": "measures"}, files={"file": file})
while (draft := call("GET", f"{here}/draft/"))["calculating"]:
    time.sleep(1)

claimed = {value["key"] for value in draft["content"]["values"] if value["claimed"]}
values = {each["key"]: each["calculated_rounded"] for each in draft["figures"] if each["key"] in claimed}
call("PATCH", f"{here}/claims/{resource}/", json={"answers": values | plan["claim"], "version": 0})
call("POST", f"{here}/request-certification/")

# From here on the officer is at the keyboard.
draft = call("GET", f"{here}/draft/")
print(*(f"{each['key']}: {each['claimed']} {each['unit']}" for each in draft["figures"] if each["claimed"]), sep="\n")
print(*draft["statements"], sep="\n")
signature = {"sha256": draft["sha256"], "agreed": True, "title": input("Your job title: ")}
signature["password"] = getpass.getpass("Your password, to certify these statements: ")
if code := input("Your authenticator's code, if you have one: "):
    signature["code"] = code
receipt = call("POST", f"{here}/certify/", json=signature)
print(f"\n{receipt['reference']} was received at {receipt['received_at']}. SHA-256: {receipt['sha256']}")
