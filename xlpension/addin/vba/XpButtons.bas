Attribute VB_Name = "XpButtons"
' What happens around each click on the ribbon.
Option Explicit
Option Private Module

' Windows' answer when Defender, or a policy, forbids Office to start a program.
Private Const PERMISSION_DENIED As Long = 70

' xlwings reaches Excel through a workbook, so there has to be one.
Public Function XpHasWorkbook(ByVal mayAdd As Boolean) As Boolean
    If ActiveWorkbook Is Nothing And mayAdd Then Workbooks.Add
    XpHasWorkbook = Not ActiveWorkbook Is Nothing
    If Not XpHasWorkbook Then MsgBox XpNoWorkbookMessage(), vbInformation, "xlpension"
End Function

' On Windows this waits for Python, and puts Excel back as it was even if Python was killed.
Public Sub XpClick(ByVal pythonCode As String)
    Dim calculation As Long, events As Boolean, faultNumber As Long, fault As String
    XpForgetFailedStart
    XpDescribeFormulas
    On Error Resume Next
#If Mac Then
#Else
    If Not FileExists(XpInterpreter()) Then
        MsgBox XpNotStartedMessage() & vbLf & vbLf & XpInterpreter(), vbCritical, "xlpension"
        Exit Sub
    End If
    calculation = Application.Calculation
    events = Application.EnableEvents
    ' A click in a cell would make Excel reject Python's next call.
    Application.Interactive = False
#End If
    Err.Clear
    RunPython pythonCode
    faultNumber = Err.Number
    fault = Err.Description
#If Mac Then
#Else
    Application.Interactive = True
    Application.ScreenUpdating = True
    Application.StatusBar = False
    Application.EnableEvents = events
    If Application.Calculation <> calculation Then Application.Calculation = calculation
#End If
    If faultNumber = PERMISSION_DENIED Then
        MsgBox XpBlockedMessage(), vbCritical, "xlpension"
    ElseIf faultNumber <> 0 Then
        MsgBox XpNotStartedMessage() & vbLf & vbLf & fault, vbCritical, "xlpension"
    End If
End Sub

' Python cannot be asked to explain why it does not start.
Public Function XpToldOfFailedStart() As Boolean
    Dim fault As String
    fault = XpStartFault()
    XpToldOfFailedStart = Len(fault) > 0
    If XpToldOfFailedStart Then MsgBox fault, vbCritical, "xlpension"
End Function

Public Function XpDateSystem() As String
    XpDateSystem = IIf(ActiveWorkbook.Date1904, "True", "False")
End Function

Public Function XpActiveReason() As String
    On Error Resume Next
    XpActiveReason = Left$(XpReason(ActiveCell), 1000)
End Function

Public Function XpChosenFile() As String
    Dim chosen As Variant
    chosen = Application.GetOpenFilename()
    If VarType(chosen) = vbString Then XpChosenFile = chosen
End Function
