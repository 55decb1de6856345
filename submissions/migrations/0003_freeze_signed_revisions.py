"""Store the valuations that release 89eef69 worked out on every read, and the findings that its decisions had."""

import json

from django.db import migrations

from calculations import first_engine


def freeze(apps, schema_editor):
    calculations = apps.get_model("submissions", "Calculation").objects.exclude(finished_at=None)
    calculations.update(engine_version=first_engine.VERSION)
    for revision in apps.get_model("submissions", "Revision").objects.iterator(chunk_size=50):
        content = json.loads(revision.content_json)
        finished = calculations.filter(pk__in=[record["id"] for record in content["calculations"]])
        results = {pk: json.loads(text) for pk, text in finished.values_list("pk", "result_json")}
        for resource in content["resources"]:
            store_valuation(revision, content, resource, results)
        if decision := revision.decisions.order_by("pk").last():
            apps.get_model("submissions", "FrozenFindings").objects.create(
                revision=revision, findings=decision.findings, frozen_at=decision.decided_at
            )


def store_valuation(revision, content, resource, results):
    inputs = first_engine.request_for(content, resource, results)
    if inputs is None:
        return  # That release showed no value either.
    result = ""
    if inputs["parts"] and inputs["method"]:
        if inputs["method"] not in first_engine.METHODS:
            return  # A plug-in's own. The first job after the upgrade stores what it gives.
        result = json.dumps(first_engine.result_of(inputs | {"rule_parameters": content["rule_parameters"]}))
    revision.valuations.create(
        resource_id=resource["id"],
        engine_version=first_engine.VERSION,
        inputs_json=json.dumps(inputs),
        result_json=result,
    )


class Migration(migrations.Migration):
    dependencies = [("submissions", "0002_frozen_records")]
    operations = [migrations.RunPython(freeze)]
