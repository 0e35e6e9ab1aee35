"""Basic that stands in for xlwings' DLL in LibreOffice, so that the add-in's own VBA reaches Python."""

OURS = ("XpBridge", "XpSettings", "XpFormulas")
IN_CALC = {
    "StandIn": """Option VBASupport 1
Global Remote As Object
Sub Connect(given)
    Remote = given
End Sub
Function XLPy()
    Set XLPy = New Server
End Function
""",
    "Server": """Option Compatible
Option ClassModule
Public Function CallUDF(module, procedure, request)
    rows = Remote.execute(Array(Named(request)))
    If Not IsArray(rows) Then
        CallUDF = rows
        Exit Function
    End If
    Dim table(1 To UBound(rows) + 1, 1 To UBound(rows(0)) + 1)
    For row = 0 To UBound(rows)
        For column = 0 To UBound(rows(0))
            table(row + 1, column + 1) = rows(row)(column)
        Next
    Next
    CallUDF = table
End Function
Function Named(request)
    Dim pair As New com.sun.star.beans.NamedValue
    pair.Value = request
    Named = pair
End Function
""",
}
