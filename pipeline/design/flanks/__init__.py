"""The relief and crowning that suit a range of loads."""
