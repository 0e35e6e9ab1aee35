"""Getting xlpension onto a Windows PC: the installer, and the bundle for a PC with no internet."""
