"""What a project keeps beside its text: settings, dictionaries, ignored findings, a baseline."""
