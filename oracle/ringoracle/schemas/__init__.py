"""The JSON Schemas of a case, a greeting, a reply and a report, as files."""
