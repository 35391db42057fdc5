// ScriptStore: this advertiser has no release.
