"""The benefit rules of the civil-service and teachers' pensions."""
