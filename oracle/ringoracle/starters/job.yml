name: ringoracle
on: [push, pull_request]
jobs:
  ringoracle:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          submodules: true
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - run: {install}
{setup}      - run: ringoracle check --known {known} --save failures.jsonl --junit junit.xml --html report.html
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: ringoracle
          path: |
            failures.jsonl
            junit.xml
            report.html
