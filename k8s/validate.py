"""Holds rendered manifests against their schemas, unknown fields included: validate.py FILE.

.ci/deployment-tools installs what it imports.
"""

import sys

import kubernetes_validate
import yaml
from cloudcoil.models.keda import v1alpha1 as keda
from cloudcoil.models.prometheus_operator import v1 as monitoring

OLDEST_KUBERNETES = "1.30"
MODELS = {"keda.sh/v1alpha1": keda, "monitoring.coreos.com/v1": monitoring}
WITHOUT_SCHEMA = {"kafka.strimzi.io/v1", "postgresql.cnpg.io/v1"}


def dropped(given, kept, path=""):
    """Yields the fields that a model ignored."""
    if isinstance(given, dict):
        for name, value in given.items():
            if name in kept:
                yield from dropped(value, kept[name], f"{path}/{name}")
            else:
                yield f"{path}/{name}"
    elif isinstance(given, list):
        for index, value in enumerate(given):
            yield from dropped(value, kept[index], f"{path}/{index}")


def verdict(resource):
    version = resource["apiVersion"]
    if version in WITHOUT_SCHEMA:
        return "not validated"
    try:
        if version in MODELS:
            model = getattr(MODELS[version], resource["kind"]).model_validate(resource)
            unknown = list(dropped(resource, model.model_dump(by_alias=True)))
            if unknown:
                return f"INVALID: unknown fields {', '.join(unknown)}"
        else:
            kubernetes_validate.validate(resource, OLDEST_KUBERNETES, strict=True)
    except (ValueError, kubernetes_validate.ValidationError) as error:
        return f"INVALID: {getattr(error, 'message', error)}"
    return "valid"


def main(file):
    with open(file, encoding="utf-8") as text:
        lines = [f"{each['kind']}/{each['metadata']['name']}: {verdict(each)}" for each in yaml.safe_load_all(text)]
    print("\n".join(lines))
    return 1 if not lines or any("INVALID" in line for line in lines) else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
