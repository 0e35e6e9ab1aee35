Attribute VB_Name = "XpBridge"
' Carries a formula's arguments to Python and its answer back. ASCII only: see XpDecoded.
Option Explicit
Option Private Module

Private Const OMITTED As String = "#XP_OMITTED"
Private Const ERROR_MARK As String = "#XP_ERROR"
Private Const ERROR_VALUE As Long = 2015
Private Const ERROR_NA As Long = 2042

Private server As Object
Private reasons As Collection

' Values rather than Range objects, which Python would have to read back cell by cell.
Public Function XpValue(Optional given As Variant) As Variant
    Dim cells As Object
    If IsMissing(given) Then
        XpValue = OMITTED
    ElseIf IsObject(given) Then
        Set cells = given
        XpValue = cells.Value2
    Else
        XpValue = given
    End If
End Function

Public Function XpCall(ByVal formulaName As String, ByVal values As Variant) As Variant
#If Mac Then
    XpCall = Failed(ERROR_NA, "")
#Else
    Dim request() As Variant, answer As Variant, index As Long, attempt As Long, fault As String
    ReDim request(0 To UBound(values) + 3)
    request(0) = formulaName
    request(1) = XP_LANGUAGE
    request(2) = CallerUses1904()
    For index = 0 To UBound(values)
        request(index + 3) = values(index)
    Next index

    ' A second attempt starts a new server if the cached one has gone.
    For attempt = 1 To 2
        If Asked(request, answer, fault) Then Exit For
    Next attempt
    If attempt > 2 Then
        XpCall = Failed(ERROR_VALUE, fault)
    ElseIf VarType(answer) <> vbString Then
        XpCall = answer
    ElseIf Left$(answer, Len(ERROR_MARK)) = ERROR_MARK Then
        XpCall = Failed(CLng(Mid$(answer, Len(ERROR_MARK) + 1, 4)), Mid$(answer, Len(ERROR_MARK) + 5))
    Else
        XpCall = answer
    End If
#End If
End Function

Private Function Asked(ByVal request As Variant, answer As Variant, fault As String) As Boolean
    On Error GoTo unreachable
    If server Is Nothing Then Set server = XLPy()
    answer = server.CallUDF("xlpension.addin.server", "call", request)
    Asked = True
    Exit Function
unreachable:
    fault = "Python: " & Err.Description & " (xlpension doctor)"
    Set server = Nothing
End Function

Private Function CallerUses1904() As Boolean
    On Error Resume Next
    CallerUses1904 = Application.Caller.Parent.Parent.Date1904
End Function

' A cell can hold only the error, so its reason is kept here for Explain error.
Private Function Failed(ByVal code As Long, ByVal reason As String) As Variant
    Dim place As String
    Failed = CVErr(code)
    If reasons Is Nothing Then Set reasons = New Collection
    On Error Resume Next
    place = Application.Caller.Cells(1, 1).Address(External:=True)
    reasons.Remove place
    reasons.Add reason, place
End Function

Public Function XpReason(ByVal cell As Object) As String
    On Error Resume Next
    reasons.Remove cell.Address(External:=True)
    cell.Calculate
    XpReason = reasons(cell.Address(External:=True))
End Function

' Text travels as four hex digits a letter: VBA source is not Unicode, and a command line is not safe.
Public Function XpDecoded(ByVal digits As String) As String
    Dim position As Long
    For position = 1 To Len(digits) Step 4
        XpDecoded = XpDecoded & ChrW(CLng("&H" & Mid$(digits, position, 4)))
    Next position
End Function

Public Function XpEncoded(ByVal words As String) As String
    Dim position As Long
    For position = 1 To Len(words)
        XpEncoded = XpEncoded & Right$("000" & Hex$(AscW(Mid$(words, position, 1))), 4)
    Next position
End Function
