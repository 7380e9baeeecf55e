models: [toolkit.yaml]
