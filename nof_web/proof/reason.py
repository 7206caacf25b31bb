"""A certificate in the form that the page shows: the edges of the witness, or what each hub must pay."""

from __future__ import annotations

from typing import Any

from nof_web.proof import checker

Json = dict[str, Any]


def reason_of(drawing: Json) -> Json:
    """For certified drawing JSON. Vertices and edges go by their places in the document.

    `payments` are in faces, and are what each hub pays alone. `edges` is empty unless the proof is about a subgraph.
    """
    certificate = drawing["certificate"]
    bound, scope = checker.check(drawing)
    edges = [drawing["edges"][e]["index"] for e in certificate.get("edges", ())]
    payments = []
    if "shares" in certificate:
        plane = checker.Plane(drawing, certificate.get("edges", range(len(drawing["edges"]))))
        for v, name in enumerate(plane.place):
            if name in certificate["shares"]:
                alone = {"unit": certificate["unit"], "shares": {name: certificate["shares"][name]}}
                paid = checker.by_shares(plane, alone, False, checker.Budget(checker.STEPS))
                payments.append([v, paid / certificate["unit"]])
    return {"bound": bound, "scope": scope, "edges": edges, "payments": payments}
