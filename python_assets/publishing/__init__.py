"""From the checked marts to the warehouse that analysts open."""
