"""From a case to its root stress: picks the model, rates both gears, and gives one result."""
