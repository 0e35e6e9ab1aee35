Attribute VB_Name = "XpBridge"
' Carries a formula's arguments to Python and its answer back. ASCII only: see XpDecoded.
Option Explicit
Option Private Module

Private Const OMITTED As String = "#XP_OMITTED"
Private Const SEVERAL_AREAS As String = "#XP_AREAS"
Private Const ERROR_MARK As String = "#XP_ERROR"
Private Const ERROR_VALUE As Long = 2015
Private Const ERROR_NA As Long = 2042
Private Const SERVER_MODULE As String = "xlpension.addin.server"
Private Const LONG_RANGE As Long = 1000
Private Const MINUTES_BETWEEN_STARTS As Long = 5

Private server As Object
Private startFault As String
Private startFailedAt As Date
Private reasons As Collection

' Values rather than Range objects, which Python would have to read back cell by cell.
Public Function XpValue(Optional given As Variant) As Variant
    If IsMissing(given) Then
        XpValue = OMITTED
    ElseIf IsObject(given) Then
        XpValue = ValuesOf(given)
    Else
        XpValue = given
    End If
End Function

Private Function ValuesOf(ByVal cells As Object) As Variant
    Dim used As Object, rowCount As Long, columnCount As Long
    ' Value2 would give the first area alone.
    If cells.Areas.Count > 1 Then
        ValuesOf = SEVERAL_AREAS
        Exit Function
    End If
    rowCount = cells.Rows.Count
    columnCount = cells.Columns.Count
    If rowCount > LONG_RANGE Or columnCount > LONG_RANGE Then
        Set used = cells.Worksheet.UsedRange
        rowCount = CutTo(rowCount, used.Row + used.Rows.Count - cells.Row)
        columnCount = CutTo(columnCount, used.Column + used.Columns.Count - cells.Column)
        Set cells = cells.Resize(rowCount, columnCount)
    End If
    ValuesOf = cells.Value2
End Function

' Never down to one cell, which would stand for every row of the other arguments. Python drops the last blanks.
Private Function CutTo(ByVal given As Long, ByVal inUse As Long) As Long
    If inUse < 3 Then inUse = 3
    CutTo = IIf(given < inUse, given, inUse)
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
    If server Is Nothing Then StartServer
    If server Is Nothing Then
        fault = startFault
        Exit Function
    End If
    On Error GoTo unreachable
    answer = server.CallUDF(SERVER_MODULE, "call", request)
    Asked = True
    Exit Function
unreachable:
    fault = "Python: " & Err.Description & " (xlpension doctor)"
    Set server = Nothing
End Function

' A start that fails takes seconds, so it is not tried again for every cell.
Private Sub StartServer()
    Dim started As Object, firstAnswer As Variant
    If Len(startFault) > 0 And Abs(Now - startFailedAt) * 24 * 60 < MINUTES_BETWEEN_STARTS Then Exit Sub
    On Error GoTo notStarted
    Set started = XLPy()
    ' Only an answer shows that Python can load the formulas.
    firstAnswer = started.CallUDF(SERVER_MODULE, "call", Array("reserve_ratio", XP_LANGUAGE, False, 1#, 1#))
    Set server = started
    startFault = ""
    Exit Sub
notStarted:
    startFault = Err.Description
    startFault = XpNotStartedMessage() & vbLf & vbLf & startFault
    startFailedAt = Now
End Sub

Public Sub XpForgetFailedStart()
    startFailedAt = 0
End Sub

' Why Python cannot start, if it still cannot.
Public Function XpStartFault() As String
    XpForgetFailedStart
    If Len(startFault) > 0 Then StartServer
    XpStartFault = startFault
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
