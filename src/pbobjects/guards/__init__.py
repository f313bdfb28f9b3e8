"""What every layer needs: errors, limits, integers, calling users' functions, and progress."""
